import { type FieldBlock, questionNamed } from '../../../../layout/layout.js';
import type { Part } from '../../../forms/edit/parts.js';
import { type FieldPurpose, renamed } from '../../../forms/edit/purposes.js';
import { CountInput, TextInput } from '../inputs.js';
import { work } from '../state/editor.js';
import { MOST } from './limits.js';

export const FIELD_PURPOSES: Record<FieldPurpose, string> = {
  id: 'The student ID',
  name: "The student's name",
  version: 'The version',
  number: 'A number answer',
  other: 'Another field',
};

export const othersThan = (part: Part) => work().parts.filter((other) => other !== part);

/** The name of a field, or the question that it answers. Parts of the same name are read as one field. */
export function FieldNaming<Holder extends Pick<FieldBlock, 'field' | 'role'>>(props: {
  holder: Holder;
  onChange(holder: Holder): void;
}) {
  const { field } = props.holder;
  const question = questionNamed(field);
  const rename = (name: string) => name !== '' && props.onChange(renamed(props.holder, name));
  return question === null ? (
    <TextInput
      label="Field name"
      value={field}
      attributes={{ maxLength: MOST.nameLength }}
      onChange={(text) => rename(text.trim())}
    />
  ) : (
    <CountInput
      label="Question number"
      value={question}
      max={MOST.question}
      onChange={(number) => rename(`q${number}`)}
    />
  );
}

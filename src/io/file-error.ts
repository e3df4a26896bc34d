import { InputError } from '../base/errors.js';

const CHECK_PATH = 'Check the path.';
const CHOOSE_ANOTHER = 'Choose another place.';
const NO_PERMISSION = [
  'permission is denied',
  'Check its permissions, and close any program that has it open.',
];

const CAUSES: Record<string, string[]> = {
  ENOTDIR: ['a part of its path is not a folder', CHECK_PATH],
  EEXIST: ['a file is in the way', CHOOSE_ANOTHER],
  EISDIR: ['it is a folder', 'Name a file.'],
  ELOOP: ['its links form a loop', CHECK_PATH],
  ENAMETOOLONG: ['its name is too long', 'Use a shorter one.'],
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EBUSY: ['it is in use', 'Close the program that has it open.'],
  EROFS: ['the disk is read-only', CHOOSE_ANOTHER],
  ENOSPC: ['the disk is full', 'Free some space and run again.'],
  EDQUOT: ['your disk quota is used up', 'Free some space and run again.'],
};

/** The system's failure to read or write a file, as an `InputError`. Any other error is returned as it is. */
export function fileError(error: unknown, path: string, action: 'read' | 'written'): unknown {
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  const missing = [action === 'read' ? 'there is no such file' : 'its folder does not exist', CHECK_PATH];
  const [cause, remedy] =
    code === 'ENOENT' ? missing : (CAUSES[code] ?? [`the system reports ${code}`, 'Check the disk.']);
  return new InputError(`It cannot be ${action}: ${cause}.`, remedy, path);
}

/** Runs `work`, and turns the system's failures in it into an `InputError` that names `path`. */
export async function onFile<T>(
  path: string,
  action: 'read' | 'written',
  work: () => T | Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw fileError(error, path, action);
  }
}

/** The words that keys use. A key in a language that is not here is still read, by what its columns hold. */
import type { QuestionKind, QuestionRole } from '../../../key/key.js';
import { Vocabulary } from '../../vocabulary.js';

export const QUESTION = new Vocabulary(
  'question, questions, question number, question no, q, q no, qn, ques, item, item no, number, no, nr, num, n',
  's no, sl no, sr no, problem, frage, aufgabe, nummer, pregunta, reactivo, número, questão, pergunta, domanda',
  'quesito, vraag, fråga, pytanie, zadanie, otázka, soru, soal, nomor, câu, câu hỏi, вопрос, задание, номер',
  'питання, ερώτηση, سؤال, السؤال, שאלה, प्रश्न, ข้อ, 题号, 題號, 题目, 序号, 第, 問, 問題, 問題番号, 番号, 문항, 문제, 번호',
);

export const ANSWER = new Vocabulary(
  'answer, answers, correct answer, correct answers, right answer, answer key, key, correct, correct option',
  'correct choice, correct response, ans, solution, antwort, richtige antwort, lösung, réponse, bonne réponse',
  'corrigé, respuesta, respuesta correcta, clave, resposta, gabarito, risposta, risposta corretta, antwoord, svar',
  'odpowiedź, odpověď, cevap, doğru cevap, jawaban, kunci, kunci jawaban, đáp án, ответ, правильный ответ',
  'відповідь, απάντηση, الإجابة, الجواب, תשובה, उत्तर, คำตอบ, เฉลย, 答案, 正确答案, 正確答案, 正解, 解答, 정답, 답, response, option',
);

export const POINTS = new Vocabulary(
  'points, point, pts, pt, max points, point value, weight, marks, mark, value, score, punkte, punkt, pkt, p',
  'barème, puntos, punto, puntaje, valor, pontos, ponto, peso, punti, punten, poäng, punkty, body, puan, skor',
  'bobot, điểm, балл, балла, баллов, баллы, бали, μονάδες, الدرجة, ניקוד, अंक, คะแนน, 分, 分值, 分数, 配分, 配点, 点, 배점, 점',
);

export const VERSION = new Vocabulary(
  'version, form, test form code, test form, key, set, variant, group, booklet, type, series, model, code',
  'gruppe, variante, fassung, sujet, forma, tipo, modelo, tema, fila, versão, versione, versie, wersja, grupa',
  'kitapçık, paket, đề, mã đề, вариант, варіант, ομάδα, نموذج, גרסה, ชุด, 版本, 卷, 형, 유형',
);

export const TOPICS = new Vocabulary(
  'topics, topic, tags, category, chapter, unit, standard, objective, skill, thema, kapitel, thème, chapitre',
  'tema, assunto, argomento, onderwerp, konu, chủ đề, тема, 知识点, 分野, 단원',
);

export const KINDS = new Map<QuestionKind | 'truefalse', Vocabulary>([
  ['choice', new Vocabulary('choice, multiple choice, single choice, mc, mcq, sc, single, multiple, multi')],
  ['number', new Vocabulary('number, numeric, numerical, num, integer')],
  ['truefalse', new Vocabulary('true false, true or false, tf, boolean')],
  [
    'written',
    new Vocabulary(
      'written, essay, open, open ended, free response, short answer, freitext, offen, ouverte, abierta',
      'desarrollo, discursiva, dissertativa, aperta, tự luận, 主观题, 記述, 서술형',
    ),
  ],
]);

export const ROLES = new Map<QuestionRole, Vocabulary>([
  ['scored', new Vocabulary('scored')],
  ['bonus', new Vocabulary('bonus, extra credit')],
  ['free', new Vocabulary('free')],
  [
    'dropped',
    new Vocabulary(
      'dropped, drop, omit, omitted, skip, void, cancelled, deleted, gestrichen, annulée, anulada',
    ),
  ],
]);

/** What the word means among these, if anything. */
export function meaningOf<T>(word: string, meanings: Map<T, Vocabulary>): T | undefined {
  return [...meanings].find(([, vocabulary]) => vocabulary.has(word))?.[0];
}

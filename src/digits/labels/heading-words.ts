/** What a heading says of the boxes under it. `other` is any field that is none of the three. */
export type HeadingRole = 'id' | 'name' | 'version' | 'example' | 'other';

/**
 * In small letters and without accents, in English, Spanish, Portuguese, French, Italian, German, Dutch, the Nordic
 * languages, Polish, Czech, Romanian, Hungarian, Turkish, Indonesian, Malay and Vietnamese. Where several match,
 * the longest counts, so "test id" overrules "id".
 */
const WORDS: Record<HeadingRole, string> = {
  id: `id, i.d, student id, university id, user id, student number, student no, student code, id number, identification, roll, roll no,
    roll number, rollno, registration, reg no, reg. no, candidate, candidate number, index number, enrolment,
    enrollment, admission, seat no, hall ticket, matriculation, matric, examinee, sid, uid, learner, lrn,
    matricula, dni, carnet, cedula, legajo, boleta, identificacion, codigo del alumno, codigo de estudiante,
    inscricao, cpf, etudiant, matricule, identifiant, anonymat, matricola, matrikelnummer, matrikel,
    studentnummer, studentennummer, leerlingnummer, personnummer, kandidatnummer, opiskelijanumero, indeksu,
    albumu, pesel, matricol, neptun, ogrenci no, ogrenci numarasi, numara, numarasi, aday no, kimlik, okul no,
    peserta, nomor peserta, no. peserta, nomor ujian, nomor induk, nim, nis, nisn, angka giliran, so bao danh, sbd, mssv,
    ma sinh vien, ma hoc sinh`,
  name: `name, names, last name, first name, middle name, student name, candidate name, surname, nombre, apellido,
    apellidos, nome, sobrenome, nom, prenom, cognome, vorname, nachname, naam, navn, namn, nimi, nazwisko, imie,
    jmeno, prijmeni, nume, prenume, adi, soyadi, soyad, nama, nama peserta, ho ten, ho va ten`,
  version: `version, form, test form, key, key version, key id, set, set no, set code, question set, series, booklet,
    booklet code, test code, exam code, paper code, test id, exam id, form id, form code, exam number, variant, type,
    tipo, modelo, forma, versao, prova, caderno, sujet, serie, versione, fila, variante, gruppe, versie, wersja,
    varianta, kitapcik, kitapcik turu, paket, soal, kode soal, paket soal, ma de, ma de thi`,
  other: `date, birth, birthdate, month, day, year, class, grade, section, subject, subject code, course, course id,
    class id, school, school code, centre, center, room, phone, mobile, sex, gender, age, score, total,
    special codes, additional, information, department, period, fecha, curso, grupo, data, turma, classe,
    datum, klasse, tarih, sinif, sube, kurum kodu, telefon, tanggal, sekolah, kelas,
    ngay, lop`,
  example: `example, sample, ejemplo, exemplo, exemple, esempio, beispiel, ornek, contoh, voorbeeld, correct, incorrect, wrong`,
};

export const HEADING_WORDS = (Object.keys(WORDS) as HeadingRole[]).flatMap((role) =>
  WORDS[role].split(/,\s+/).map((word) => ({ role, word })),
);

/** The headers of class lists and gradebook exports. A header that is not here is judged by its column's cells. */
import { Vocabulary } from '../vocabulary.js';

/** The number that a student knows, best first. */
export const STUDENT_NUMBER = new Vocabulary(
  'student sis id, student id, sis user id, sis id, id number, org defined id, student number, student no',
  'student id number, roll number, roll no, roll, sid, registration number, reg no, admission number, admission no',
  'enrollment number, enrolment number, matric no, matriculation number, candidate number, index number',
  'matrikelnummer, matrikelnr, id nummer, schülernummer, numéro étudiant, numéro d’étudiant, n° étudiant, matricule',
  'numéro d’identification, matrícula, número de id, número de identificación, número de identificação, legajo',
  'carné, matricola, codice identificativo, studentnummer, leerlingnummer, numer indeksu, nr albumu, öğrenci no',
  'öğrenci numarası, nim, nis, nisn, mssv, mã sinh viên, mã học sinh, sbd, номер зачетки, индивидуальный номер',
  'αριθμός μητρώου, الرقم الجامعي, رقم الطالب, شماره دانشجویی, תעודת זהות, รหัสนักศึกษา, เลขประจำตัว, 学号, 學號, 考号',
  '准考证号, 学籍番号, 学生番号, 학번',
);
export const PLAIN_ID = new Vocabulary('id, user id');
export const LOGIN = new Vocabulary(
  'username, sis login id, login id, login, anmeldename, nom d’utilisateur, nombre de usuario, email address, email',
  'email adresse, adresse de courriel, dirección de correo, endereço de email, correo, courriel',
);

/** Numbers that differ from student to student, and identify nobody on a sheet. */
export const NOT_AN_ID =
  /phone|mobile|\btel|handy|celular|zip|postal|plz|birth|\bdob\b|geburt|naissance|nacimiento|date|download|score|total|points|grade|电话|手机|電話|전화|телефон|[(|]\d+\)?$/i;

/** Beside a column of given or family names, a plain "name" is the other half. */
export const FULL_NAME = new Vocabulary(
  'name, full name, student name, student, name of student, pupil, nom, nom complet, élève, étudiant, nombre',
  'nombre completo, alumno, estudiante, nome, nome completo, aluno, naam, namn, navn, nimi, schüler, imię i nazwisko',
  'ad soyad, adı soyadı, nama, họ và tên, họ tên, фио, піб, ονοματεπώνυμο, الاسم, اسم الطالب, שם, नाम, 姓名, 氏名, 名前, 이름, 성명',
);
export const GIVEN_NAME = new Vocabulary(
  'first name, given name, given names, forename, first, vorname, prénom, nombres, voornaam, förnamn, fornavn',
  'etunimi, imię, jméno, ad, adı, keresztnév, tên, имя, ім’я, όνομα, الاسم الأول, שם פרטי, ชื่อ, 名',
);
export const FAMILY_NAME = new Vocabulary(
  'last name, surname, family name, last, nachname, familienname, nom de famille, apellido, apellidos, apellido s',
  'apellido paterno, apellido materno, primer apellido, segundo apellido, sobrenome, apelido, cognome, achternaam',
  'efternamn, etternavn, sukunimi, nazwisko, příjmení, soyad, soyadı, vezetéknév, họ, họ đệm, họ lót, họ và tên đệm',
  'фамилия, прізвище, επώνυμο, اسم العائلة, שם משפחה, นามสกุล, 姓, 성',
);
export const NAME_PARTICLE = new Vocabulary('tussenvoegsel, tussenvoegsels');

/** In these languages the family name comes first. */
export const FAMILY_FIRST = new Vocabulary('姓, 성, họ, họ đệm, họ lót, họ và tên đệm, vezetéknév');

export const isIdHeader = (header: string) =>
  [STUDENT_NUMBER, PLAIN_ID, LOGIN].some((words) => words.rank(header) < Infinity);
export const isNameHeader = (header: string) =>
  [FULL_NAME, GIVEN_NAME, FAMILY_NAME].some((words) => words.rank(header) < Infinity);

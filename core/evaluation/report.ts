import type { Calibration } from './calibration.ts';
import type { Coverage } from './coverage.ts';
import { REJECTION_LIMIT, type RejectionPoint, type RejectionScores } from './rejection.ts';
import type { Scores } from './score.ts';
import { percent, type Detection } from './shares.ts';
import type { PhoneAccuracy, UnknownWordScores } from './unknown-words.ts';
import type { WordErrors } from './word-errors.ts';

type Row = [label: string, value: string];

const LABEL_WIDTH = 28;
const SHOWN_SETTINGS = [0.2, 0.4, 0.6, 0.8, 0.9, 0.95];

export function formatSection(title: string, rows: Row[]): string {
  const lines = rows.map(([label, value]) => `  ${label.padEnd(LABEL_WIDTH)}${value}`);
  return [title, ...lines].join('\n');
}

function errorsText(errors: WordErrors): string {
  const { substitutions, deletions, insertions } = errors;
  const kinds = `${substitutions} substituted, ${deletions} deleted, ${insertions} inserted`;
  return `${percent(errors.rate)} (${errors.errors} of ${errors.words}: ${kinds})`;
}

function detectionText({ recall, precision, f1, actual, reported, correct }: Detection): string {
  const shares = `recall ${percent(recall)}, precision ${percent(precision)}, F1 ${percent(f1)}`;
  return `${shares} (${correct} right, ${reported} reported, ${actual} in the reference)`;
}

function vocabularyRows({ coverage, newWords, distinctNewWords, classes }: Coverage): Row[] {
  return [
    ['Coverage', percent(coverage)],
    ['Unknown words', `${newWords} (${distinctNewWords} different)`],
    ...Object.entries(classes).map(([name, words]): Row => [`  ${name}`, String(words)]),
  ];
}

function unknownRows(scores: UnknownWordScores): Row[] {
  const phones = ({ accuracy, words }: PhoneAccuracy): string =>
    `${percent(accuracy)} (${words} words)`;
  const { first, firstFive, firstFiveOfAllUnknown } = scores.spelling;
  return [
    ['By position', detectionText(scores.byPosition)],
    ['By sentence', detectionText(scores.bySentence)],
    ['Detection rate', percent(scores.detectionRate)],
    ['False-alarm rate', percent(scores.falseAlarmRate)],
    ['Detection accuracy', percent(scores.detectionAccuracy)],
    ['Figure of merit', percent(scores.figureOfMerit)],
    ['Phone accuracy', phones(scores.phones)],
    ['  with guessed references', phones(scores.phonesWithGuesses)],
    ['First spelling right', `${percent(first)} of those detected`],
    [
      'Among the first five',
      `${percent(firstFive)} of those detected, ${percent(firstFiveOfAllUnknown)} of all`,
    ],
  ];
}

function rejectionRows({ asFlagged, curve, atLimit }: RejectionScores): Row[] {
  const text = (point: RejectionPoint): string =>
    `${percent(point.rejectionRate)} rejected (${percent(point.flaggedRate)} of the words written), ` +
    `${percent(point.errorRate)} errors in the rest, a cut of ${percent(point.errorCut)}`;
  return [
    ['As flagged', text(asFlagged)],
    ...curve
      .filter(({ flagBelow }) => SHOWN_SETTINGS.includes(flagBelow))
      .map((point): Row => [`Flagging below ${point.flagBelow}`, text(point)]),
    [`At most ${100 * REJECTION_LIMIT}% rejected`, atLimit ? text(atLimit) : '-'],
  ];
}

function calibrationSection(name: string, { bins, error }: Calibration): string[] {
  if (error === null) return [];
  const rows = bins
    .filter(({ tokens }) => tokens > 0)
    .map(({ from, tokens, confidence, right }): Row => [
      `${from.toFixed(1)} to ${(from + 0.1).toFixed(1)}`,
      `${percent(right)} right, ${percent(confidence)} expected (${tokens})`,
    ]);
  return [formatSection(`Confidence of ${name}`, [...rows, ['Mean gap', percent(error)]])];
}

export function formatScores(scores: Scores): string {
  return [
    formatSection('Word errors', [
      ['Word error rate', errorsText(scores.wordErrors)],
      ['Before spelling recovery', errorsText(scores.errorsBeforeRecovery)],
    ]),
    formatSection('Vocabulary', vocabularyRows(scores.vocabulary)),
    formatSection('Unknown words', unknownRows(scores.unknownWords)),
    formatSection('Filled pauses', [
      ['By position', detectionText(scores.fillers)],
      ['False per 100 words', scores.fillers.falsePer100Words?.toFixed(2) ?? '-'],
    ]),
    formatSection('Rejection', rejectionRows(scores.rejection)),
    ...calibrationSection('words', scores.calibration.words),
    ...calibrationSection('unknown words', scores.calibration.unknownWords),
    ...calibrationSection('filled pauses', scores.calibration.fillers),
  ].join('\n\n');
}

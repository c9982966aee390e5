export interface Question {
  title: string;
  text?: string;
  /** The label of the button that goes ahead. */
  action: string;
  danger?: boolean;
  field?: { label: string; value?: string };
}

export const questions: (Question & { answer: (text: string | null) => void })[] = $state([]);

function ask(question: Question): Promise<string | null> {
  return new Promise((answer) => questions.push({ ...question, answer }));
}

export async function confirm(question: Omit<Question, 'field'>): Promise<boolean> {
  return (await ask(question)) !== null;
}

/** Gives what was typed, or null when the person cancels. */
export function askText(
  question: Question & Required<Pick<Question, 'field'>>,
): Promise<string | null> {
  return ask(question);
}

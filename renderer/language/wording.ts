export interface Figure {
  name: string;
  value: string;
  hint: string;
}

const NOTHING = '–';

export function percent(share: number | null): string {
  return share === null ? NOTHING : `${(100 * share).toFixed(1)}%`;
}

export function whole(value: number | null): string {
  return value === null ? NOTHING : Math.round(value).toLocaleString('en');
}

const HEADER_BYTES = 44;
const FADE_SECONDS = 0.002;

/** Mono samples as a WAV file that an audio element can play, faded so that its ends do not click. */
export function clipFile(samples: Float32Array, sampleRate: number): Blob {
  const file = new DataView(new ArrayBuffer(HEADER_BYTES + 2 * samples.length));
  const label = (offset: number, text: string): void =>
    [...text].forEach((letter, index) => file.setUint8(offset + index, letter.charCodeAt(0)));
  label(0, 'RIFF');
  file.setUint32(4, file.byteLength - 8, true);
  label(8, 'WAVEfmt ');
  file.setUint32(16, 16, true); // Size of this part
  file.setUint16(20, 1, true); // Integer samples
  file.setUint16(22, 1, true); // Channels
  file.setUint32(24, sampleRate, true);
  file.setUint32(28, 2 * sampleRate, true); // Bytes a second
  file.setUint16(32, 2, true); // Bytes a sample
  file.setUint16(34, 16, true); // Bits a sample
  label(36, 'data');
  file.setUint32(40, 2 * samples.length, true);

  const fadeLength = FADE_SECONDS * sampleRate;
  samples.forEach((sample, index) => {
    const gain = Math.min(1, index / fadeLength, (samples.length - 1 - index) / fadeLength);
    const level = Math.max(-1, Math.min(1, sample * gain));
    file.setInt16(HEADER_BYTES + 2 * index, Math.round(level * 32767), true);
  });
  return new Blob([file.buffer], { type: 'audio/wav' });
}

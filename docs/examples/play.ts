import { Flute, Guitar, type Instrument, Piano } from './instruments.js';

export function play(instrument: Instrument): string {
  if (instrument instanceof Guitar) return `strum ${instrument.strings} strings`;
  if (instrument instanceof Piano) return `press ${instrument.keys} keys`;
  if (instrument instanceof Flute) return `cover ${instrument.holes} holes`;
  return 'silence';
}

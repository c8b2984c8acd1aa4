// The parts of the API's answers, and of uPlot, that the signal viewer uses.

interface Span {
  onsetSeconds: number;
  durationSeconds: number;
}

interface Mark extends Span {
  type: string;
}

interface ScoredEvent extends Mark {
  counted: boolean;
  confidence: number;
  evidence: Record<string, number>;
}

interface Edits {
  added: Mark[];
  removed: Mark[];
  excluded: Span[];
  excludedChannels: (Span & { channel: string })[];
  sleepStartSeconds: number | null;
  sleepEndSeconds: number | null;
}

interface NightDetail {
  id: string;
  studyId: string;
  startedAt: string | null;
  timeZone: string;
  version: number;
  edits: Edits;
  editsCarriedOver: boolean;
  doubts: { code: string; text: string }[];
  therapy: string | null;
  input: { traces: { name: string; hz: number }[]; deviceEvents: Mark[] };
  clips: (Span & { id: string; label: string })[];
  result: {
    invalidReasons: string[];
    warnings: string[];
    recordingSeconds: number;
    index: { name: string; perHour: number } | null;
    severity: string | null;
    events: ScoredEvent[];
    invalidSpans: Span[];
    hypnogram: { onsetSeconds: number; stage: string }[];
    positions: { spans: (Span & { position: string })[] } | null;
  };
}

interface Plot {
  ctx: CanvasRenderingContext2D;
  over: HTMLElement;
  height: number;
  bbox: { left: number; top: number; width: number; height: number };
  valToPos(value: number, scale: string, canvasPixels: boolean): number;
  posToVal(position: number, scale: string): number;
  setScale(scale: string, range: { min: number; max: number }): void;
  setSize(size: { width: number; height: number }): void;
  redraw(rebuildPaths: boolean): void;
}

declare module "*/uPlot.esm.js" {
  const uPlot: new (options: object, data: ArrayLike<number | null>[], parent: HTMLElement) => Plot;
  export default uPlot;
}

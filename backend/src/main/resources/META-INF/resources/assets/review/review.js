import { call } from "../api.js";
import { label } from "../fill.js";
import { isRespiratory, Lanes } from "./lanes.js";
import { attachPointer } from "./pointer.js";
import { replaced, Scoring, sameMark } from "./scoring.js";

/** @param {string} id */
const part = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const root = part("review");
const zoom = /** @type {HTMLSelectElement} */ (document.getElementById("window"));
const path = `/nights/${root.dataset.night}`;

/** @param {Error} error */
function complain(error) {
  part("trouble").textContent = error.message;
  part("trouble").hidden = false;
}
addEventListener("unhandledrejection", (event) => complain(event.reason));

const scoring = new Scoring(await call("GET", path));
const traces = new Map();
await Promise.all(
  scoring.night.input.traces.map(async ({ name, hz }) => {
    const bytes = await call("GET", `${path}/traces/${name}`, { binary: true }).catch(() =>
      complain(
        new Error("The signals could not be loaded. They may be past the clinic's retention."),
      ),
    );
    if (bytes) {
      traces.set(name, { hz, samples: new Float32Array(bytes) });
    }
  }),
);
/** @type {import("./lanes.js").Scene} */
const scene = {
  night: scoring.night,
  shown: { onsetSeconds: 0, durationSeconds: 300 },
  event: null,
  stretch: null,
};
const lanes = new Lanes(part("overview"), part("lanes"), traces, scene);
/** The event last stepped to, which keeps its place in the order after it is changed or deleted. @type {ScoredEvent | undefined} */
let place;

const middle = (/** @type {Span} */ span) => span.onsetSeconds + span.durationSeconds / 2;
/** What an action applies to: the choice, or else 15 s in the middle of the window. */
const target = () =>
  scene.event ??
  scene.stretch ?? { onsetSeconds: Math.max(0, middle(scene.shown) - 7.5), durationSeconds: 15 };

/** @param {number} seconds */
function centre(seconds) {
  const total = scene.night.result.recordingSeconds;
  const durationSeconds = Math.min(Number(zoom.value), total);
  scene.shown = {
    onsetSeconds: Math.max(0, Math.min(seconds - durationSeconds / 2, total - durationSeconds)),
    durationSeconds,
  };
  // A key must never change something that is out of sight.
  const visible =
    Math.abs(middle(target()) - middle(scene.shown)) <
    (durationSeconds + target().durationSeconds) / 2;
  choose(visible ? scene.event : null, visible ? scene.stretch : null);
}

/** @param {Mark | null} event @param {Span | null} stretch */
function choose(event, stretch) {
  Object.assign(scene, { event, stretch });
  const { onsetSeconds, durationSeconds } = target();
  const scored = event && scene.night.result.events.find((each) => sameMark(each, event));
  part("selected").textContent =
    `${event ? label(event.type) : stretch ? "Stretch" : "Middle of the window"} at ${lanes.clock(onsetSeconds)}${scored ? `, confidence ${Math.round(100 * scored.confidence)} %` : ""}`;
  part("onset").value = onsetSeconds.toFixed(1);
  part("duration").value = durationSeconds.toFixed(1);
  part("type").value = event?.type ?? part("type").value;
  part("add").hidden = event !== null;
  part("remove").hidden = event === null;
  const facts = Object.entries(scored?.evidence ?? {}).map(
    ([name, value]) => `${name.replace(/[A-Z]/g, " $&").toLowerCase()} ${value}`,
  );
  part("evidence").textContent = facts.join(" · ") || "Nothing.";
  lanes.draw();
}

/** @param {1 | -1} direction */
function step(direction) {
  const byDoubt = part("doubtful").checked;
  const rank = (/** @type {ScoredEvent} */ event) =>
    (byDoubt ? Math.round(event.confidence * 100) * 1e6 : 0) + event.onsetSeconds;
  const from = byDoubt
    ? place
      ? rank(place)
      : -1
    : scene.event || scene.shown.onsetSeconds > 0
      ? target().onsetSeconds
      : -1;
  const [next] = scene.night.result.events
    .filter((event) => isRespiratory(event, scene.night) && direction * (rank(event) - from) > 0.05)
    .sort((one, other) => direction * (rank(one) - rank(other)));
  if (next) {
    place = next;
    scene.event = next;
    scene.stretch = null;
    centre(middle(next));
  }
}

/** @param {Promise<void>} saving @param {Mark | null} [chosen] */
async function settle(saving, chosen = null) {
  const before = scene.event;
  try {
    await saving;
    part("trouble").hidden = true;
  } finally {
    scene.night = scoring.night;
    const wanted = scene.event === before ? chosen : scene.event;
    choose(
      (wanted && scene.night.result.events.find((event) => sameMark(event, wanted))) ?? null,
      null,
    );
    await summarise();
  }
}

/** @param {Mark | null} before @param {Mark | null} after */
function replace(before, after) {
  scene.event = after;
  return settle(
    scoring.edit((edits) => replaced(edits, before, after)),
    after,
  );
}

/** @param {(edits: Edits) => Partial<Edits>} change */
const amend = (change) => settle(scoring.edit((edits) => ({ ...edits, ...change(edits) })));
/** @param {string} type */
const mark = (type) => replace(scene.event, { ...target(), type });

/** @param {string} text @param {() => unknown} action */
function button(text, action) {
  const element = Object.assign(document.createElement("button"), {
    textContent: text,
    className: "small",
  });
  element.addEventListener("click", action);
  return element;
}

async function summarise() {
  const { result, edits, editsCarriedOver, studyId, doubts, therapy } = scene.night;
  part("notices").textContent = [...result.invalidReasons, ...result.warnings].join(" ");
  part("doubts").hidden = doubts.length === 0;
  part("doubt-list").replaceChildren(
    ...doubts.map(({ text }) => Object.assign(document.createElement("li"), { textContent: text })),
  );
  part("undo").disabled = !scoring.canUndo;
  part("carried").hidden = !editsCarriedOver;
  part("left-out").replaceChildren(
    ...edits.excluded.map((span) =>
      button(
        `Include ${lanes.clock(span.onsetSeconds)} to ${lanes.clock(span.onsetSeconds + span.durationSeconds)} again`,
        () =>
          amend((now) => ({
            excluded: now.excluded.filter((each) => each.onsetSeconds !== span.onsetSeconds),
          })),
      ),
    ),
    ...edits.excludedChannels.map((span) =>
      button(
        `Include the ${span.channel === "spo2" ? "SpO₂" : span.channel} of ${lanes.clock(span.onsetSeconds)} to ${lanes.clock(span.onsetSeconds + span.durationSeconds)} again`,
        () =>
          amend((now) => ({
            excludedChannels: now.excludedChannels.filter(
              (each) => each.channel !== span.channel || each.onsetSeconds !== span.onsetSeconds,
            ),
          })),
      ),
    ),
    ...(edits.sleepStartSeconds === null
      ? []
      : [
          button(`Clear the sleep start of ${lanes.clock(edits.sleepStartSeconds)}`, () =>
            amend(() => ({ sleepStartSeconds: null })),
          ),
        ]),
    ...(edits.sleepEndSeconds === null
      ? []
      : [
          button(`Clear the sleep end of ${lanes.clock(edits.sleepEndSeconds)}`, () =>
            amend(() => ({ sleepEndSeconds: null })),
          ),
        ]),
  );
  const { referral } = await call("GET", `/studies/${studyId}`);
  const meaning = therapy && therapy !== "none" ? "residual, on treatment" : result.severity;
  const figure = result.index
    ? `${result.index.name} ${result.index.perHour.toFixed(1)}/h, ${meaning}${doubts.length > 0 ? ", doubted" : ""}`
    : "Invalid night";
  if (result === scene.night.result) {
    part("verdict").textContent =
      figure +
      (referral ? ` · ${label(referral.outcome)}${referral.urgent ? ", urgent" : ""}` : "");
  }
}

/** @param {number} by */
function zoomBy(by) {
  zoom.selectedIndex = Math.max(0, Math.min(zoom.length - 1, zoom.selectedIndex + by));
  centre(middle(target()));
}

/** @type {Record<string, () => unknown>} */
const ACTIONS = {
  next: () => step(1),
  previous: () => step(-1),
  earlier: () => centre(scene.shown.onsetSeconds),
  later: () => centre(scene.shown.onsetSeconds + scene.shown.durationSeconds),
  add: () => scene.event ?? mark(part("type").value),
  remove: () => scene.event && replace(scene.event, null),
  exclude: () => {
    const { onsetSeconds, durationSeconds } = target();
    const span = { onsetSeconds, durationSeconds };
    const channel = part("channel").value;
    return amend((edits) =>
      channel
        ? { excludedChannels: [...edits.excludedChannels, { channel, ...span }] }
        : { excluded: [...edits.excluded, span] },
    );
  },
  sleepStart: () => {
    const sleepStartSeconds = target().onsetSeconds;
    return amend(() => ({ sleepStartSeconds }));
  },
  sleepEnd: () => {
    const sleepEndSeconds = target().onsetSeconds + target().durationSeconds;
    return amend(() => ({ sleepEndSeconds }));
  },
  undo: () => settle(scoring.undo()),
  confirm: () => amend(() => ({})),
};
/** @type {Record<string, () => unknown>} */
const KEYS = {
  n: ACTIONS.next,
  p: ACTIONS.previous,
  arrowleft: ACTIONS.earlier,
  arrowright: ACTIONS.later,
  a: ACTIONS.add,
  delete: ACTIONS.remove,
  backspace: ACTIONS.remove,
  x: ACTIONS.exclude,
  "[": ACTIONS.sleepStart,
  "]": ACTIONS.sleepEnd,
  u: ACTIONS.undo,
  "+": () => zoomBy(-1),
  "=": () => zoomBy(-1),
  "-": () => zoomBy(1),
  o: () => mark("obstructive_apnea"),
  c: () => mark("central_apnea"),
  m: () => mark("mixed_apnea"),
  h: () => mark("hypopnea"),
};

root.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  const action = event.ctrlKey || event.metaKey ? key === "z" && ACTIONS.undo : KEYS[key];
  if (action && !(/** @type {Element} */ (event.target).matches("select, audio, [type=number]"))) {
    event.preventDefault();
    action();
  }
});
for (const element of document.querySelectorAll("[data-do]")) {
  element.addEventListener("click", () => {
    ACTIONS[element.getAttribute("data-do") ?? ""]();
    // A button that hides or disables itself would take the keys away with it.
    if (element.matches("#add, #remove, #undo")) {
      root.focus({ preventScroll: true });
    }
  });
}
zoom.addEventListener("change", () => zoomBy(0));
part("doubtful").addEventListener("change", () => {
  place = undefined;
});
part("type").addEventListener("change", () => scene.event && mark(part("type").value));
for (const id of ["onset", "duration"]) {
  part(id).addEventListener("change", () => {
    const span = {
      onsetSeconds: Number(part("onset").value),
      durationSeconds: Number(part("duration").value),
    };
    if (scene.event) {
      replace(scene.event, { ...scene.event, ...span });
    } else {
      scene.stretch = span;
      centre(middle(span));
    }
  });
}
for (const clip of scene.night.clips) {
  const name = `${label(clip.label)} at ${lanes.clock(clip.onsetSeconds)}`;
  const player = Object.assign(new Audio(), {
    controls: true,
    preload: "none",
    ariaLabel: name,
    src: `/api/v1${path}/clips/${clip.id}`,
  });
  player.addEventListener("timeupdate", () =>
    choose(null, { onsetSeconds: clip.onsetSeconds, durationSeconds: player.currentTime }),
  );
  player.addEventListener("play", () => centre(middle(clip)));
  const box = document.createElement("div");
  box.append(Object.assign(document.createElement("p"), { textContent: name }), player);
  part("clips").append(box);
}
attachPointer(lanes, { centre, choose, replace });
centre(0);
step(1);
root.focus({ preventScroll: true });
await summarise();

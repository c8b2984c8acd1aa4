import { call } from "../server.js";
import { alertBox, field, form, h, p } from "../ui/dom.js";
import { BACK, backButton, screen } from "../ui/screen.js";
import { t } from "../ui/text.js";
import { showFailureIn } from "./notices.js";

const HOUR_MS = 3_600_000;

/**
 * @param {string} name
 * @param {number} epochMs
 */
export function timeInput(name, epochMs) {
  return h("input", { name, type: "time", value: new Date(epochMs).toTimeString().slice(0, 5) });
}

/**
 * The first moment from `earliestMs` on at which the phone's clock shows this time.
 * @param {FormDataEntryValue | null} text as 23:15
 * @param {number} earliestMs
 */
export function momentOf(text, earliestMs) {
  const [hours, minutes] = String(text).split(":").map(Number);
  const moment = new Date(earliestMs);
  moment.setHours(hours, minutes, 0, 0);
  if (moment.getTime() < earliestMs) moment.setDate(moment.getDate() + 1);
  return moment.getTime();
}

/**
 * Time spent awake in bed makes the index too low, so the patient may leave it out.
 * @param {Visit} visit
 * @param {Night} night
 * @returns {Promise<boolean>} whether the server took new times
 */
export async function correctTimes(visit, night) {
  const lengthMs = 1000 * (night.outcome?.usability.recordingSeconds ?? 0);
  const choice = await screen((done) => {
    const error = alertBox();
    /** @param {FormData} values */
    const save = async (values) => {
      const [bedtimeSeconds, wakingSeconds] = ["bedtime", "waking"].map((name) => {
        const ms = momentOf(values.get(name), night.startedAt - 6 * HOUR_MS) - night.startedAt;
        return Math.round(Math.max(0, Math.min(lengthMs, ms)) / 1000);
      });
      // A slip here must not turn a good night into one that is too short to use.
      error.textContent = wakingSeconds - bedtimeSeconds >= 2 * 3600 ? "" : t("timesOdd");
      if (error.textContent) return;
      const body = { bedtimeSeconds, wakingSeconds };
      await call("PUT", `nights/${night.id}/times`, visit.credential, body).then(
        done,
        showFailureIn(error),
      );
    };
    const fields = [
      field(t("bedtime"), timeInput("bedtime", night.startedAt)),
      field(t("waking"), timeInput("waking", night.startedAt + lengthMs + 59_999)),
    ];
    return {
      title: t("timesTitle"),
      body: [p(t("timesText")), form(t("save"), save, ...fields, error), backButton(done)],
    };
  });
  return choice !== BACK;
}

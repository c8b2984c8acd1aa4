import { MAX_FILE_BYTES, uploadAudio } from "../night/audio-upload.js";
import { keepAwake } from "../night/wake-lock.js";
import { ServerError } from "../server.js";
import { saveNight } from "../storage/nights.js";
import { alertBox, field, form, h, list, p, setText } from "../ui/dom.js";
import { BACK, backButton, screen } from "../ui/screen.js";
import { t } from "../ui/text.js";
import { momentOf, timeInput } from "./sleep-times.js";

const DAY_MS = 86_400_000;

/**
 * The way in for a phone whose browser cannot stay awake.
 * @param {Visit} visit
 * @param {Night} night
 * @returns {Promise<boolean>} false if the patient went back
 */
export async function sendAudioFile(visit, night) {
  let failure = "";
  for (;;) {
    const file = await choose(night, failure);
    if (file === BACK) return false;
    try {
      await send(visit, night, file);
      return true;
    } catch (error) {
      const notAudio = error instanceof ServerError && error.problem.code === "notAudio";
      if (notAudio) await saveNight(night, { file: { name: "", bytes: 0 } });
      failure = t(
        notAudio ? "fileNotAudio" : error instanceof ServerError ? "refused" : "fileGone",
      );
    }
  }
}

/**
 * @param {Night} night
 * @param {string} failure why the last attempt failed
 * @returns {Promise<File | typeof BACK>}
 */
function choose(night, failure) {
  const begun = night.file?.bytes ? night.file : null;
  return screen((done) => {
    const error = alertBox();
    error.textContent = failure;
    /** @param {FormData} values */
    const submit = async (values) => {
      const file = /** @type {File} */ (values.get("file"));
      // The file was last written when the night ended.
      const startedAt = begun
        ? night.startedAt
        : momentOf(values.get("start"), file.lastModified - DAY_MS);
      if (file.size === 0 || Number.isNaN(startedAt)) error.textContent = t("fileMissing");
      else if (file.size > MAX_FILE_BYTES) error.textContent = t("fileTooLarge");
      else if (begun && file.size !== begun.bytes)
        error.textContent = t("fileOther", { name: begun.name });
      else {
        await saveNight(night, { startedAt, file: { name: file.name, bytes: file.size } });
        done(file);
      }
    };
    const fields = [
      field(
        t("fileField"),
        h("input", { name: "file", type: "file", accept: "audio/*,.m4a,.3gp,.amr" }),
      ),
      !begun && field(t("fileStart"), timeInput("start", new Date().setHours(23, 0))),
    ];
    return {
      title: t("fileTitle"),
      body: [
        begun
          ? p(t("fileResume", { name: begun.name }))
          : list(t("fileRecord"), t("fileReturn"), t("filePrivacy")),
        form(t("fileSend"), submit, ...fields, error),
        backButton(done),
      ],
    };
  });
}

/**
 * @param {Visit} visit
 * @param {Night} night
 * @param {File} file
 */
async function send(visit, night, file) {
  const status = h("p", { role: "status", class: "warning" }, t("sending"));
  const bar = h("progress", { max: 1, value: 0, "aria-label": t("sendingLabel") });
  screen((_, gone) => {
    keepAwake(gone);
    return { title: t("sendingLabel"), body: [status, bar] };
  });
  await uploadAudio(night, visit, file, (share, stalled) => {
    bar.value = share;
    setText(status, t(stalled ? "fileStalled" : "sending"));
  });
}

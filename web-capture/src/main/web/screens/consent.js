import { CONSENT_VERSION } from "../messages.js";
import { alertBox, button, list, p } from "../ui/dom.js";
import { backButton, screen, walk } from "../ui/screen.js";
import { language, t } from "../ui/text.js";
import { updateStudy } from "../visit.js";
import { contactCard, showFailureIn } from "./notices.js";

/** @param {Visit} visit */
export function consent(visit) {
  return walk([() => agree(visit.study), () => chooseClips(visit)]);
}

/** @param {Study} study */
async function agree({ givenName, clinic }) {
  const ask = () =>
    screen((done) => ({
      title: t("consentTitle", { name: givenName }),
      body: [
        list(
          t("consentListens"),
          t("consentSends", { clinic: clinic.name }),
          t("consentLimits"),
          t("consentRights"),
        ),
        button(t("agree"), () => done(true)),
        button(t("disagree"), () => done(false), "plain"),
      ],
    }));
  while (!(await ask())) {
    await screen((done) => ({
      title: t("declinedTitle"),
      body: [p(t("declinedText")), contactCard(clinic), backButton(done)],
    }));
  }
}

/** @param {Visit} visit */
function chooseClips(visit) {
  return screen((done) => {
    const error = alertBox();
    /** @param {boolean} clips */
    const choose = (clips) => () =>
      updateStudy(visit, "consent", { version: CONSENT_VERSION, language: language(), clips }).then(
        done,
        showFailureIn(error),
      );
    return {
      title: t("clipsTitle"),
      body: [
        p(t("clipsText")),
        p(t("clipsOptional")),
        error,
        button(t("clipsYes"), choose(true), "secondary"),
        button(t("clipsNo"), choose(false), "secondary"),
        backButton(done),
      ],
    };
  });
}

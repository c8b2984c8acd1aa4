/** @import { View } from "../ui/screen.js" */
import { alertBox, button, field, form, h, p } from "../ui/dom.js";
import { backButton, screen, walk } from "../ui/screen.js";
import { t } from "../ui/text.js";
import { updateStudy } from "../visit.js";
import { showFailureIn } from "./notices.js";

/** @typedef {Record<string, unknown>} Answers */
/** @typedef {(done: (value: unknown) => void, answers: Answers) => View} Question */

const CONDITIONS = /** @type {const} */ ([
  "heart_failure",
  "stroke",
  "lung_disease",
  "neuromuscular_disease",
  "opioids",
]);

/** Each measure's plausible range, and the factor of every field that adds up to it. */
const MEASURES = /** @type {const} */ ({
  heightCm: {
    range: [100, 250],
    metric: { heightCm: 1 },
    imperial: { heightFeet: 30.48, heightInches: 2.54 },
  },
  weightKg: { range: [25, 400], metric: { weightKg: 1 }, imperial: { weightPounds: 0.45359237 } },
  neckCm: { range: [20, 80], metric: { neckCm: 1 }, imperial: { neckInches: 2.54 } },
});

let imperial = navigator.language.endsWith("-US");

/** @param {Visit} visit */
export function questionnaire(visit) {
  /** @type {Answers} */
  const answers = {};
  /** @type {Question[]} */
  const questions = [
    yesOrNo("snoring"),
    yesOrNo("sleepiness"),
    yesOrNo("witnessedPauses"),
    yesOrNo("hypertension"),
    sex,
    measures,
    yesOrNo("sharesRoom"),
    conditions(visit),
  ];
  const steps = questions.map(
    (question, index) => () =>
      screen((done) => {
        const { title, body } = question(done, answers);
        const count = p(t("questionOf", { number: index + 1, count: questions.length }), "aside");
        return { title, body: [...body, count, index > 0 && backButton(done)] };
      }),
  );
  return walk(steps);
}

/**
 * @param {"snoring" | "sleepiness" | "witnessedPauses" | "hypertension" | "sharesRoom"} name
 * @returns {Question}
 */
function yesOrNo(name) {
  return (done, answers) => ({
    title: t(name),
    body: [true, false].map((yes) =>
      button(
        t(yes ? "yes" : "no"),
        () => done(Object.assign(answers, { [name]: yes })),
        "secondary",
      ),
    ),
  });
}

/** @type {Question} */
function sex(done, answers) {
  /** @param {"female" | "male" | "notSaid"} choice */
  const offer = (choice) =>
    button(
      t(choice),
      () => done(Object.assign(answers, { sex: choice === "notSaid" ? null : choice })),
      "secondary",
    );
  return { title: t("sex"), body: [offer("female"), offer("male"), offer("notSaid")] };
}

/** @type {Question} */
function measures(done, answers) {
  const error = alertBox();
  const fields = h("div");
  const fill = () => {
    const names = Object.values(MEASURES).flatMap((measure) =>
      Object.keys(imperial ? measure.imperial : measure.metric),
    );
    fields.replaceChildren(
      ...names.map((name) =>
        field(t(/** @type {"heightCm"} */ (name)), h("input", { name, inputmode: "decimal" })),
      ),
    );
    units.textContent = t(imperial ? "useMetric" : "useImperial");
  };
  const switchUnits = () => {
    imperial = !imperial;
    fill();
  };
  const units = button("", switchUnits, "plain");
  fill();
  /** @param {FormData} values */
  const submit = (values) => {
    for (const name of /** @type {const} */ (["heightCm", "weightKg", "neckCm"])) {
      const measure = MEASURES[name];
      let total = 0;
      for (const [part, factor] of Object.entries(imperial ? measure.imperial : measure.metric)) {
        total += Number(String(values.get(part)).replace(",", ".")) * factor;
      }
      if (name === "heightCm" && total < 2.5) total *= 100; // Typed in metres.
      if (total !== 0 && !(total >= measure.range[0] && total <= measure.range[1])) {
        error.textContent = t(`${name}Odd`);
        return;
      }
      answers[name] = total === 0 ? null : Math.round(10 * total) / 10;
    }
    done(answers);
  };
  return {
    title: t("measuresTitle"),
    body: [p(t("measuresText")), units, form(t("next"), submit, fields, error)],
  };
}

/**
 * @param {Visit} visit
 * @returns {Question}
 */
function conditions(visit) {
  return (done, answers) => {
    const error = alertBox();
    const boxes = CONDITIONS.map((value) =>
      h(
        "label",
        { class: "tick" },
        h("input", { type: "checkbox", name: "condition", value }),
        t(value),
      ),
    );
    /** @param {FormData} values */
    const submit = (values) =>
      updateStudy(visit, "questionnaire", {
        ...answers,
        conditions: values.getAll("condition"),
      }).then(done, showFailureIn(error));
    return {
      title: t("conditionsTitle"),
      body: [
        form(
          t("next"),
          submit,
          h("fieldset", {}, h("legend", {}, t("conditionsText")), ...boxes),
          error,
        ),
      ],
    };
  };
}

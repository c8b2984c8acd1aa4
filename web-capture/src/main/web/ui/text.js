import { LANGUAGES, MESSAGES } from "../messages.js";

/** @typedef {keyof typeof MESSAGES} Key */

let chosen = preferred();

function preferred() {
  const wishes = navigator.languages.map((tag) => tag.slice(0, 2));
  try {
    wishes.unshift(localStorage.getItem("language") ?? "");
  } catch {
    // Storage is switched off, so the browser's own language decides.
  }
  return wishes.find((wish) => LANGUAGES.includes(wish)) ?? LANGUAGES[0];
}

export function language() {
  return chosen;
}

export function otherLanguage() {
  return LANGUAGES[(LANGUAGES.indexOf(chosen) + 1) % LANGUAGES.length];
}

export function switchLanguage() {
  chosen = otherLanguage();
  try {
    localStorage.setItem("language", chosen);
  } catch {
    // The choice then lasts for this visit.
  }
}

/** The browser's own variant of the language, for its way of writing times. */
export function locale() {
  return navigator.languages.find((tag) => tag.startsWith(chosen) && !tag.includes("@")) ?? chosen;
}

/**
 * @param {Key} key
 * @param {Record<string, string | number>} [values] for the message's {placeholders}
 */
export function t(key, values = {}) {
  const message = MESSAGES[key][LANGUAGES.indexOf(chosen)];
  return message.replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
}

/**
 * @param {string} key
 * @returns {key is Key}
 */
export function hasMessage(key) {
  return key in MESSAGES;
}

/** @param {number} epochMs */
export function clockText(epochMs) {
  return new Date(epochMs).toLocaleTimeString(locale(), { hour: "numeric", minute: "2-digit" });
}

/** @param {number} seconds */
export function durationText(seconds) {
  const minutes = Math.floor(seconds / 60);
  const values = { hours: Math.floor(minutes / 60), minutes: minutes % 60 };
  return t(minutes < 60 ? "minutes" : "hoursAndMinutes", values);
}

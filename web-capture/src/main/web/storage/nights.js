import { getAll, put, rangeOf, remove } from "./database.js";

/**
 * @param {Visit} visit
 * @param {Partial<Night>} details
 * @returns {Night}
 */
export function newNight(visit, details) {
  const random = crypto.getRandomValues(new Uint8Array(32));
  return {
    id: crypto.randomUUID(),
    token: visit.token,
    key: Array.from(random, (byte) => byte.toString(16).padStart(2, "0")).join(""),
    startedAt: Date.now(),
    zone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    placement: "bedside",
    sensors: [],
    phoneOnChest: false,
    file: null,
    lastMs: 0,
    chunkCount: 0,
    finished: false,
    registered: false,
    sentThrough: -1,
    closed: false,
    clipsSent: false,
    outcome: null,
    ...details,
  };
}

/**
 * @param {Night} night
 * @param {Partial<Night>} [changes]
 */
export function saveNight(night, changes) {
  return put("nights", Object.assign(night, changes));
}

/** Every night on this phone, the newest first. */
export async function storedNights() {
  const nights = await getAll("nights").catch(() => []);
  return nights.sort((a, b) => b.startedAt - a.startedAt);
}

/** @param {Night} night */
export async function forgetNight(night) {
  await remove("chunks", rangeOf(night.id));
  await remove("clips", rangeOf(night.id));
  await remove("nights", night.id);
}

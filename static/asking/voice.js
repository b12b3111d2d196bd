// The microphone and spoken feedback, through the browser's Web Speech API.

import { byId, phrase, rememberedSwitch } from "./elements.js";
import { numbered } from "./menus.js";
import { Transcript } from "./transcript.js";

const tagOf = (element) => element.dataset.locale.replace("_", "-");
const LANGUAGE = tagOf(byId("page"));
const SETTINGS = { lang: LANGUAGE, continuous: true, interimResults: true, maxAlternatives: 5 };
// Chrome ends recognition after about 8 s of silence; it is restarted this many times in a row.
const SILENT_RESTARTS = 3;
const BOOST = 3;
const AVAILABILITY_MILLISECONDS = 1500;
const SPOKEN_CHARACTERS = 220; // Chrome cuts speech off near 15 s.

const button = byId("microphone");
const aloud = rememberedSwitch("aloud", () => globalThis.speechSynthesis?.cancel());
const Recognition = globalThis.SpeechRecognition ?? globalThis.webkitSpeechRecognition;
const ON_DEVICE = { langs: [LANGUAGE], processLocally: true };

let wanted = false; // The user has the microphone on.
let speaking = null; // The utterance being spoken. Recognition is paused until it ends.
let recogniser = null;
let transcript = null;
let silences = 0;
let onDevice = false;
let canBias = "SpeechRecognitionPhrase" in globalThis;

function tell(id) {
  byId("voice").hidden = !id;
  byId("voice-status").textContent = id ? (phrase(id) ?? phrase("aborted")) : "";
  byId("transcript").textContent = "";
}

function setWanted(on) {
  wanted = on;
  button.setAttribute("aria-pressed", on);
  byId("page").classList.toggle("listening", on);
}

async function onDeviceState() {
  const late = new Promise((resolve) => setTimeout(resolve, AVAILABILITY_MILLISECONDS));
  try {
    return await Promise.race([Recognition.available?.(ON_DEVICE), late]);
  } catch {
    return "unavailable";
  }
}

async function switchOn() {
  if (!isSecureContext) return tell("insecure");
  if (!Recognition) return tell("unsupported");
  setWanted(true);
  silences = 0;
  const state = await onDeviceState();
  onDevice = state === "available";
  byId("install").hidden = state !== "downloadable";
  listen();
}

function switchOff(message = null) {
  setWanted(false);
  tell(message);
  // stop() still delivers the last words. After an error there may be no `end` to wait for.
  if (message) drop();
  else recogniser?.stop();
}

/** Ends recognition at once, and ignores whatever that recogniser still reports. */
function drop() {
  const old = recogniser;
  recogniser = null;
  old?.abort();
}

function bias() {
  if (!recogniser || !onDevice || !canBias) return;
  recogniser.phrases = numbered().map((text) => new SpeechRecognitionPhrase(text, BOOST));
}

function listen() {
  if (!wanted || speaking || recogniser) return;
  const mine = (recogniser = new Recognition());
  const heard = (transcript = new Transcript());
  Object.assign(mine, SETTINGS);
  if (onDevice) mine.processLocally = true;
  bias();
  mine.onresult = (event) => {
    if (recogniser !== mine) return;
    silences = 0;
    byId("transcript").textContent = heard.update(event.results);
  };
  mine.onerror = (event) => recogniser === mine && recover(event.error);
  mine.onend = () => {
    if (recogniser !== mine) return;
    recogniser = null;
    heard.finish();
    if (wanted && ++silences > SILENT_RESTARTS) switchOff("no-speech");
    else listen();
  };
  tell(onDevice ? "listening-locally" : "listening-remotely");
  try {
    mine.start();
  } catch {
    switchOff("aborted");
  }
}

function recover(error) {
  if (error === "no-speech") return; // `end` follows, and restarts.
  if (error === "phrases-not-supported" && canBias) {
    canBias = false;
    drop();
    listen();
  } else {
    // Report a missing on-device language too. Falling back to the vendor's service would send
    // audio off the device.
    switchOff(error);
  }
}

async function install() {
  byId("install").hidden = true;
  switchOff("installing");
  const installed = await Recognition.install(ON_DEVICE).catch(() => false);
  if (!wanted) tell(installed ? "installed" : "not-installed");
}

export const noteManualChange = () => recogniser && transcript.settle();

export const isUserTalking = () => Boolean(recogniser && transcript.isMidPhrase);

/** Speaks, if spoken feedback is on. Recognition stops meanwhile, so as not to transcribe it. */
export function sayAloud(text) {
  if (!aloud.checked || !globalThis.speechSynthesis) return;
  const utterance = new SpeechSynthesisUtterance(text.slice(0, SPOKEN_CHARACTERS));
  utterance.lang = tagOf(document.documentElement);
  // Voices load late; until they have, the browser picks one by `lang`.
  const voices = speechSynthesis.getVoices().filter((voice) => voice.lang === utterance.lang);
  const local = voices.find((voice) => voice.localService);
  if (local) utterance.voice = local;
  const resume = () => {
    if (speaking !== utterance) return;
    speaking = null;
    speechSynthesis.cancel();
    listen();
  };
  utterance.onend = utterance.onerror = resume;
  setTimeout(resume, 3000 + 100 * utterance.text.length); // Chrome may never fire `end`.
  speaking = utterance;
  drop();
  speechSynthesis.cancel();
  speechSynthesis.speak(utterance);
}

const toggle = () => (wanted ? switchOff() : switchOn());

button.addEventListener("click", toggle);
byId("install").addEventListener("click", install);
byId("page").addEventListener("swapped", bias);
document.addEventListener("keydown", (event) => {
  if (event.altKey && event.code === "KeyM" && !event.ctrlKey && !event.repeat) {
    event.preventDefault();
    toggle();
  }
});
globalThis.speechSynthesis?.getVoices(); // Starts loading them.

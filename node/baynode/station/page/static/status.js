// Keeps the page up to date, and says so when it cannot. The node does all the rendering.
"use strict";

const POLL_MS = 500;
const LOST_AFTER_MS = 3000;
const GIVE_UP_MS = 5000;

const state = document.getElementById("state");
const lost = document.getElementById("lost");
let title = document.title;
let heard = now();

// Two clocks, since one may be set back and the other may stand still while the computer sleeps.
function now() {
  return { wallMs: Date.now(), steadyMs: performance.now() };
}

// Changes only what differs, which leaves scrolling, focus, selection and the switch alone.
function patch(shown, fresh) {
  if (shown.isEqualNode(fresh)) return;
  if (shown.nodeName !== fresh.nodeName) {
    shown.replaceWith(fresh);
  } else if (shown.nodeType !== Node.ELEMENT_NODE) {
    shown.nodeValue = fresh.nodeValue;
  } else {
    for (const name of shown.getAttributeNames()) if (!fresh.hasAttribute(name)) shown.removeAttribute(name);
    for (const { name, value } of fresh.attributes) if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
    const before = [...shown.childNodes];
    const after = [...fresh.childNodes];
    after.forEach((child, index) => (before[index] ? patch(before[index], child) : shown.append(child)));
    before.slice(after.length).forEach((child) => child.remove());
  }
}

function showContact() {
  const ageMs = Math.max(Date.now() - heard.wallMs, performance.now() - heard.steadyMs);
  const isLost = ageMs > LOST_AFTER_MS;
  const ageS = Math.round(ageMs / 1000);
  document.getElementById("age").textContent = ageS < 120 ? `${ageS} s` : `${Math.floor(ageS / 60)} min`;
  document.body.dataset.contact = isLost ? "lost" : "live";
  document.title = isLost ? `${title.split(":")[0]}: No contact` : title;
  lost.hidden = !isLost;
}

async function poll() {
  const asked = now();
  try {
    const response = await fetch("page/update", { cache: "no-store", signal: AbortSignal.timeout(GIVE_UP_MS) });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    // A proxy's error or log-in page is no contact.
    const fresh = response.ok && page.getElementById("state");
    if (fresh?.dataset?.version) {
      if (fresh.dataset.version !== state.dataset.version) location.reload();
      patch(state, fresh);
      title = page.title;
      heard = asked;
    }
  } catch {
    // The age of the last answer tells the reader.
  }
  showContact();
  setTimeout(poll, POLL_MS);
}

document.addEventListener("visibilitychange", showContact);
window.addEventListener("pageshow", showContact);
setInterval(showContact, POLL_MS);
poll();

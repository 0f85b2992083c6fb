/** A feed for `connectLive`. */
export function liveFeed(send) {
  const events = new EventSource("/api/messages/live");
  // Whatever was said while the stream was not open has been missed.
  events.addEventListener("open", () => send({ type: "gap" }));
  events.addEventListener("message", ({ data }) => send({ type: "insert", item: JSON.parse(data) }));
  return () => events.close();
}

/** Resolves to the message as the server stored it. */
export async function saveMessage({ text, draftId }) {
  const response = await fetch("/api/messages", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ text, draftId }),
  });
  const reply = await response.json();
  if (!response.ok) throw new Error(reply.detail);
  return reply;
}

<script setup>
import { connectLive, fromUrl } from "unspool";
import { List, usePager } from "unspool/vue";
import { ref } from "vue";
import { liveFeed, saveMessage } from "./api.js";
import Message from "./Message.vue";

const list = ref();
const draft = ref("");
const wanted = ref("");
const marked = ref();
const notice = ref("");
let unsent;

const messages = usePager({ source: fromUrl("/api/messages"), start: "end", maxItems: 2000 });
connectLive(messages, liveFeed, { temporaryKey: (message) => message.draftId });

const dayFormat = new Intl.DateTimeFormat("en", { dateStyle: "full" });
const dayOf = (message) => dayFormat.format(new Date(message.sentAt));

async function send() {
  const text = draft.value.trim();
  if (!text) return;
  const draftId = unsent?.text === text ? unsent.draftId : crypto.randomUUID();
  unsent = undefined;
  draft.value = notice.value = "";
  const message = { id: draftId, draftId, author: "You", text, sentAt: new Date().toISOString() };
  const sending = messages.insert(message, { save: saveMessage });
  list.value.scrollToEnd();
  const { ok, error } = await sending;
  if (ok) return;
  // The row has been taken back, so the text returns to the box.
  unsent = message;
  draft.value = `${text} ${draft.value}`.trim();
  notice.value = `Not sent: ${error.message}`;
}

async function jump() {
  const id = wanted.value;
  const isFound = await list.value.scrollToKey(id, { align: "center" });
  marked.value = id;
  notice.value = isFound || messages.state.error ? "" : `There is no message ${id}.`;
}
</script>

<template>
  <div class="toolbar">
    <div>
      <h1>Chat</h1>
      <p class="muted">Vue, with generated messages arriving live</p>
    </div>
    <form class="controls" @submit.prevent="jump">
      <label for="jump">Jump to message</label>
      <input id="jump" v-model="wanted" type="number" min="1" max="999999999" placeholder="1234" required />
      <button>Jump</button>
    </form>
  </div>

  <List ref="list" class="fill" :pager="messages" :group-by="dayOf" label="Messages" restore="chat" chat>
    <template #default="{ item, saving }">
      <Message :message="item" :saving="saving" :marked="item.id === marked" />
    </template>
  </List>

  <div class="composer">
    <p role="alert">{{ notice }}</p>
    <form class="controls" @submit.prevent="send">
      <input v-model="draft" aria-label="Message" placeholder="Write a message" maxlength="2000" />
      <button>Send</button>
    </form>
  </div>
</template>

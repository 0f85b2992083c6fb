<script>
const timeFormat = new Intl.DateTimeFormat("en", { timeStyle: "short" });
</script>

<script setup>
defineProps({ message: Object, saving: Boolean, marked: Boolean });
</script>

<template>
  <div class="message" :class="{ mine: message.author === 'You', marked }">
    <small>
      <b>{{ message.author }}</b>
      <time :datetime="message.sentAt">{{ timeFormat.format(new Date(message.sentAt)) }}</time>
      <span>{{ saving ? "Sending…" : `#${message.id}` }}</span>
    </small>
    <p>{{ message.text }}</p>
  </div>
</template>

<script setup lang="ts">
import { onUnmounted, ref } from 'vue';

const { title } = document;
const answer = ref('');
const progress = ref<number | null>(null);

// Listening to an event gives the function that unsubscribes.
onUnmounted(window.api.app.onUpdateProgress((fraction) => (progress.value = fraction)));

/** One call, through the bridge and main to the database worker. */
async function askMain(): Promise<void> {
  const result = await window.api.app.info();
  answer.value = result.ok
    ? `Version ${result.value.version}, database schema ${result.value.schemaVersion}`
    : result.error.message;
}
</script>

<template>
  <main>
    <h1>{{ title }}</h1>
    <p class="hint">Edit renderer/home/App.vue while <code>npm run dev</code> is running.</p>
    <button @click="askMain">Ask main</button>
    <span role="status">{{ answer }}</span>
    <label v-if="progress !== null">Downloading an update <progress :value="progress" /></label>
  </main>
</template>

<script lang="ts">
  let answer = $state('');
  let progress = $state<number | null>(null);

  // Listening to an event gives the function that unsubscribes.
  $effect(() => window.api.app.onUpdateProgress((fraction) => (progress = fraction)));

  /** One call, through the bridge and main to the database worker. */
  async function askMain(): Promise<void> {
    const result = await window.api.app.info();
    answer = result.ok
      ? `Version ${result.value.version}, database schema ${result.value.schemaVersion}`
      : result.error.message;
  }
</script>

<main>
  <h1>{document.title}</h1>
  <p class="hint">Edit renderer/home/App.svelte while <code>npm run dev</code> is running.</p>
  <button onclick={askMain}>Ask main</button>
  <span role="status">{answer}</span>
  {#if progress !== null}
    <label>Downloading an update <progress value={progress}></progress></label>
  {/if}
</main>

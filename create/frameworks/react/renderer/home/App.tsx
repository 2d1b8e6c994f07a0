import { type ReactNode, useEffect, useState } from 'react';

export function App(): ReactNode {
  const [answer, setAnswer] = useState('');
  const [progress, setProgress] = useState<number | null>(null);

  // Listening to an event gives the function that unsubscribes.
  useEffect(() => window.api.app.onUpdateProgress(setProgress), []);

  /** One call, through the bridge and main to the database worker. */
  async function askMain(): Promise<void> {
    const result = await window.api.app.info();
    setAnswer(
      result.ok
        ? `Version ${result.value.version}, database schema ${result.value.schemaVersion}`
        : result.error.message,
    );
  }

  return (
    <main>
      <h1>{document.title}</h1>
      <p className="hint">
        Edit renderer/home/App.tsx while <code>npm run dev</code> is running.
      </p>
      <button onClick={() => void askMain()}>Ask main</button>
      <span role="status">{answer}</span>
      {progress !== null && (
        <label>
          Downloading an update <progress value={progress} />
        </label>
      )}
    </main>
  );
}

// The same line as in the twin, but now really an asynchronous import.
import('./setup.cjs');

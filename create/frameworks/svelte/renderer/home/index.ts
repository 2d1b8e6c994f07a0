import { mount } from 'svelte';
import { whenBridged } from '../shell/mount.ts';
import App from './App.svelte';
import './home.css';

await whenBridged();
mount(App, { target: document.querySelector('#app')! });

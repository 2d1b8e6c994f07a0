import { createApp } from 'vue';
import { whenBridged } from '../shell/mount.ts';
import App from './App.vue';
import './home.css';

await whenBridged();
createApp(App).mount('#app');

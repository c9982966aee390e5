import './ui/base.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { followDesktop } from './shell/desktop.svelte.ts';
import { chooseTheme, storedTheme } from './settings/appearance.ts';

chooseTheme(storedTheme());
followDesktop();
mount(App, { target: document.body });

// npm start: opens the app on Vite's development server. Arguments go to Vite.
import { execute, installPackages } from './project.js';

installPackages();
execute(process.execPath, ['node_modules/vite/bin/vite.js', '--open', ...process.argv.slice(2)]);

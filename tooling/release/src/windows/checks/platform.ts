import './platform-names.js';
import './platform-files.js';
import './platform-trees.js';
import './platform-sharing.js';
import './platform-watching.js';

import './process-launch.js';
import './process-streams.js';
import './process-options.js';
import './process-start.js';
import './process-ending.js';

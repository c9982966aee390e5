import { draftJobs } from '../drafts/jobs.ts';
import { serveJobs } from '../threads/serve.ts';

serveJobs(draftJobs);

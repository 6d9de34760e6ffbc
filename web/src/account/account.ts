// The pages that load together when someone first signs in.
export { LoginPage } from './login-page.js';
export { SetupPage } from './setup-page.js';

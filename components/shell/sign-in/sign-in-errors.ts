const MESSAGES = new Map([
  [
    "CredentialsSignin",
    "That email and password do not match. Try again, or have your password reset.",
  ],
  ["too_many_attempts", "Too many attempts. Wait 15 minutes, or have your password reset."],
  ["cookies", "The browser did not keep Floe's cookie. Allow cookies for this site and try again."],
  ["sso_not_invited", "You have no account here yet. Ask an admin to invite your email address."],
  [
    "sso_no_email",
    "Your sign-on provider did not confirm your email address. Verify it there, or ask an admin.",
  ],
  [
    "sso_other_identity",
    "Your email address belongs to another account here. Ask an admin to remove it and invite you again.",
  ],
  ["OAuthSignin", "The sign-on provider cannot be reached. Try again, or tell whoever runs Floe."],
]);

export function signInError(code: string): string {
  return MESSAGES.get(code) ?? "Signing in failed. Try again; the server's log has the cause.";
}

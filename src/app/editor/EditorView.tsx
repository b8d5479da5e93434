import type { JSX } from 'preact';

export default function EditorView(): JSX.Element {
  return <p class="notice note">This view is not built yet.</p>;
}

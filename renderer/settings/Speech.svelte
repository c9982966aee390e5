<script lang="ts">
  import { LANGUAGE_CODES, languageNameOf } from '../../core/languages/codes.ts';
  import type { ProjectSettings } from '../../core/service/api/project.ts';
  import { project } from '../shell/index.ts';
  import { Field, Notice, Switch, attempt, plural } from '../ui/index.ts';

  const USUAL_SPEAKERS = 10;
  const LANGUAGES = LANGUAGE_CODES.map((code) => ({ code, name: languageNameOf(code) })).sort(
    (a, b) => a.name.localeCompare(b.name),
  );
  const { language, speakers, repeats, hideFillers, hideRepeats } = $derived(project.settings);
  const counts = $derived(
    Array.from({ length: Math.max(USUAL_SPEAKERS, Number(speakers) || 0) }, (_, at) => at + 1),
  );

  function save(changes: Partial<ProjectSettings>): void {
    void attempt(() => project.updateSettings(changes));
  }
</script>

<section class="card stack" aria-label="Speech">
  <h2>Speech</h2>
  <div class="fields">
    <Field label="Language" hint="For the recordings that you add from now on.">
      <select bind:value={() => language, (code) => save({ language: code })}>
        <option value={null}>Find it from the speech</option>
        {#each LANGUAGES as { code, name } (code)}<option value={code}>{name}</option>{/each}
      </select>
    </Field>
    <Field label="Speakers" hint="Giving their number helps where some say little.">
      <select bind:value={() => speakers, (chosen) => save({ speakers: chosen })}>
        <option value="auto">Find how many there are</option>
        {#each counts as count (count)}<option value={count}>
            {plural(count, 'speaker')}
          </option>{/each}
        <option value="off">Do not tell them apart</option>
      </select>
    </Field>
  </div>
  <Switch
    label="Strict verbatim: add the stammered repeats that Whisper tidies away"
    checked={repeats === 'heard'}
    onchange={(checked) => save({ repeats: checked ? 'heard' : 'written' })}
  />
  {#if language !== null && language !== 'en'}
    <Notice>
      {languageNameOf(language)} needs a Whisper model. Its drafts can be edited, searched and exported.
      Unknown words, learning words by their sound, phones and spell checking need English.
    </Notice>
  {/if}
</section>
<section class="card stack" aria-label="Clean copy">
  <h2>Clean copy</h2>
  <p class="muted">Hidden in the text and in exports, and never deleted.</p>
  <Switch
    label="Hide fillers (“um”, “uh”)"
    checked={hideFillers}
    onchange={(checked) => save({ hideFillers: checked })}
  />
  <Switch
    label="Hide stammered repeats along with them (“I, I think”)"
    checked={hideRepeats}
    onchange={(checked) => save({ hideRepeats: checked })}
  />
</section>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(240px, 1fr));
    gap: var(--space-4);
  }
</style>

<script setup lang="ts">
import { marked } from "marked";
import { computed, ref, useTemplateRef, watch } from "vue";
import AppDialog from "../components/base/AppDialog.vue";
import { useManual } from "../stores/manual.ts";

/** In the order of a planner's need. Any other page follows. */
const FIRST_PAGES = [
  "walkthrough",
  "campaigns",
  "orders",
  "agile",
  "importing",
  "editor",
  "why-not",
  "what-if",
  "approval-and-export",
  "glossary",
  "rules",
];
const texts = import.meta.glob<string>("../../docs/*.md", { query: "?raw", import: "default", eager: true });
const rankOf = (file: string): number => FIRST_PAGES.indexOf(file.replace(".md", "")) + 1 || Infinity;
const PAGES = Object.entries(texts)
  .map(([path, text]) => ({ file: path.replace(/.*\//, ""), title: /^# (.*)/.exec(text)![1], text }))
  .sort((a, b) => rankOf(a.file) - rankOf(b.file) || 0);

const manual = useManual();
const article = useTemplateRef("article");
const sought = ref("");
const listed = computed(() => PAGES.filter(({ text }) => text.toLowerCase().includes(sought.value.toLowerCase())));
const page = computed(() => PAGES.find(({ file }) => manual.place?.startsWith(file)) ?? PAGES[0]);
const isInManual = (link: string): boolean => link.startsWith("#") || PAGES.some(({ file }) => link.startsWith(file));
const html = computed(() => {
  const text = page.value.text
    // The pictures are of the very window that the reader has open.
    .replace(/^!\[.*$/gm, "")
    // The app opens nothing outside itself, so any other link shows its address instead.
    .replace(/\[([^[\]]+)\]\((\S+?)\)/g, (whole, words: string, link: string) =>
      isInManual(link) ? whole : `${words} (\`${link.includes("://") ? link : `docs/${link}`}\`)`,
    );
  return marked.parse(text, { async: false });
});

const slugOf = (heading: Element): string =>
  heading
    .textContent!.toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

watch(
  [() => manual.place, article],
  ([place, element]) => {
    const headings = [...(element?.querySelectorAll("h1, h2, h3, h4") ?? [])];
    requestAnimationFrame(() =>
      (headings.find((heading) => place?.endsWith(`#${slugOf(heading)}`)) ?? headings[0])?.scrollIntoView(),
    );
  },
  { flush: "post" },
);

function follow(event: MouseEvent): void {
  const link = (event.target as Element).closest("a")?.getAttribute("href");
  if (!link) return;
  event.preventDefault();
  if (isInManual(link)) manual.open(link.startsWith("#") ? page.value.file + link : link);
}
</script>

<template>
  <AppDialog title="Manual" :width-px="1120" @close="manual.close">
    <div class="manual">
      <div class="contents">
        <input v-model="sought" type="search" placeholder="Find a page" aria-label="Find a page of the manual" />
        <button
          v-for="{ file, title } in listed"
          :key="file"
          type="button"
          class="link"
          :aria-current="file === page.file"
          @click="manual.open(file)"
        >
          {{ title }}
        </button>
      </div>
      <!-- eslint-disable-next-line vue/no-v-html -- The text is the product's own, bundled when it is built. -->
      <article ref="article" tabindex="0" :aria-label="page.title" @click="follow" v-html="html" />
    </div>
  </AppDialog>
</template>

<style scoped>
.manual {
  display: grid;
  grid-template-columns: 200px minmax(0, 1fr);
  gap: var(--space-4);
  height: calc(100vh - 140px);
}
.contents {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  overflow: auto;
}
.link {
  text-align: left;
  text-decoration: none;
}
.link[aria-current="true"] {
  color: var(--text);
  font-weight: 600;
}
article {
  padding-right: var(--space-3);
  overflow: auto;
  line-height: 1.55;
}
article :deep(:is(p, ul, ol, table, pre)) {
  margin: var(--space-2) 0 var(--space-3);
}
article :deep(h2) {
  padding-top: var(--space-3);
  font-size: var(--text-large);
}
article :deep(a) {
  color: var(--accent);
}
article :deep(table) {
  border-collapse: collapse;
}
article :deep(:is(th, td)) {
  padding: var(--space-1) var(--space-2);
  border-bottom: 1px solid var(--border);
  text-align: left;
  vertical-align: top;
}
article :deep(pre) {
  padding: var(--space-2);
  background: var(--surface-raised);
  white-space: pre-wrap;
}
</style>

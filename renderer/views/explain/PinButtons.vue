<script setup lang="ts">
defineProps<{ request: string; opportunity?: string }>();
</script>

<template><div hidden /></template>

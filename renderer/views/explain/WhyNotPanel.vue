<script setup lang="ts">
import StatePane from "../../components/base/StatePane.vue";
</script>

<template>
  <StatePane title="Nothing here yet" />
</template>

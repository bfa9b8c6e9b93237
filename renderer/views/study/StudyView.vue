<script setup lang="ts">
import StatePane from "../../components/base/StatePane.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
</script>

<template>
  <div class="view">
    <ViewHeader title="Study" />
    <div class="view-body"><StatePane title="Nothing here yet" /></div>
  </div>
</template>

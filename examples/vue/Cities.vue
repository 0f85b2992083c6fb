<script setup>
import { fromUrl } from "unspool";
import { List, usePager } from "unspool/vue";

const cities = usePager({ source: fromUrl("/api/cities") });
</script>

<template>
  <List v-slot="{ item }" :pager="cities">
    <p>{{ item.name }}, {{ item.countryName }}</p>
  </List>
</template>

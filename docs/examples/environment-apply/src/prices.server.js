export const wholesale = { tea: 2, cake: 3 }

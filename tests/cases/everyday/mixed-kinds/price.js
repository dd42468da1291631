const DEFAULT_PLANS = [
  { name: "Team", price: "$12.50" },
  { name: "Solo", price: "$5.00" },
];
export const defaults = DEFAULT_PLANS.sort((a, b) => a.price - b.price);
export const plans = (list) => list.sort((a, b) => parseFloat(a.price.slice(1)) > parseFloat(b.price.slice(1)));

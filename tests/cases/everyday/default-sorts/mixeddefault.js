console.log([10, "XL", 8, "M", null, 12].sort());

function median(xs){ const s=[...xs].sort(); const m=s.length>>1; return s.length%2 ? s[m] : (s[m-1]+s[m])/2; } console.log(median([1,10,2,3]));

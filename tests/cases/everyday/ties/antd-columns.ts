interface Patient { age: number }
export const columns = [
  { title: "Age", dataIndex: "age", sorter: (a: Patient, b: Patient) => (a.age >= b.age ? 1 : -1) },
];
export const run = (rows: Patient[]) => rows.sort(columns[0].sorter);

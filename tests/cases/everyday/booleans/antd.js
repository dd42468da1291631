export const columns = [
  { title: "Name", dataIndex: "name", sorter: (a, b) => a.name > b.name },
  { title: "Age", dataIndex: "age", sorter: (a, b) => a.age - b.age },
];
export const view = (rows) => rows.sort(columns[0].sorter);

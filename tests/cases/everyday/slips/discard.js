export function run(pets) {
  pets.slice().sort((a, b) => a.age - b.age);
  return pets;
}

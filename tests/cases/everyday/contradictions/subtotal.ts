interface Item { id: string; price: number; qty?: number }
export const subtotal = (cart: Item[]) => cart.sort((a, b) => b.price * b.qty! - a.price * a.qty!);

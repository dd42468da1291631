interface Coupon {
  expiresAt: Date | null; // null = never expires
}
export function expiringSoon(coupons: Coupon[]) {
  return coupons.sort((a, b) => (a.expiresAt && b.expiresAt ? +a.expiresAt - +b.expiresAt : 0));
}

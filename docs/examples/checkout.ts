export interface CostStep {
  add(total: number, ...extras: any[]): number;
}

export class Freight implements CostStep {
  add(total: number, km: number): number {
    return total + km;
  }
}

class PaymentError extends Error {}
class CardExpired extends PaymentError {}

export function advise(error: unknown): string {
  if (error instanceof PaymentError) return 'Try again later.';
  if (error instanceof CardExpired) return 'Use another card.';
  return 'Call us.';
}

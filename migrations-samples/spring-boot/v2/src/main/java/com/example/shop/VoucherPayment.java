package com.example.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;

@Entity
public class VoucherPayment extends Payment {
  @Column(length = 20)
  private String voucherCode;

  protected VoucherPayment() {}

  VoucherPayment(String amount, String voucherCode) {
    super(amount);
    this.voucherCode = voucherCode;
  }

  @Override
  public String toString() {
    return super.toString() + " by voucher " + voucherCode;
  }
}

package com.example.pottery.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.time.Year;

@Entity
public class Bowl extends Ware {
  @ManyToOne GasKiln firedIn;

  Year madeIn;
}

var k; varexo e;
model;
# kept = 0.5*k;
k(+1) = kept + 0.1*k(-1) + e;
end;
predetermined_variables k;
histval; k(0) = 2; k(-1) = 1; end;
shocks; var e; periods 1; values 1; end;
simul(periods = 5);

"""The exact proof: reduction to zero in a differential ring.

Every generator of the ring stands for an actual function of the variables and the constants, and every rule and every
derivative that the ring is given is a true statement about those functions. So an element that reduces to zero is the
zero function wherever its denominators are not zero. Nothing relies on the generators being independent: an identity
that the ring has not been told costs a proof, and can never make one.
"""

function [in_zp, out_zp] = vzp_rand_relpose_pinhole(N, p, in_names, out_names, varargin)
    % VZP_RAND_RELPOSE_PINHOLE  Two views of N points modulo p, as sym, with the values and names
    %   of vrl_rand_relpose_pinhole.
    field.reduce = @(x) zp_eval_rational(x, p);
    field.null = @(A) zp_null(A, p);
    field.coordinates = @(basis, x) coordinates(basis, x, p);
    % About one scene in p has a zero where v or w divides, and is drawn again.
    tries = 100;
    for attempt = 1:tries
        try
            [in_zp, out_zp] = two_views(field, zp_rand_unit(4, p), zp_rand_unit(3, p), ...
                                        sym(randi(double(p), 3, N)), in_names, out_names, varargin);
            return
        catch failure
            if attempt == tries || ~strcmp(failure.identifier, 'rootsmith:sym:division')
                rethrow(failure);
            end
        end
    end
end

function w = coordinates(basis, x, p)
    R = zp_rref([basis, x], p);
    w = R(1:size(basis, 2), end);
end
